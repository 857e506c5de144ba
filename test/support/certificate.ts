import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { freshFolder } from './database/fresh.js';

/** For 127.0.0.1, signed by itself. */
export function selfSigned() {
  const cwd = freshFolder();
  const request = 'req -x509 -newkey rsa:2048 -nodes -days 2 -subj /CN=test -keyout key.pem -out cert.pem';
  execFileSync('openssl', [...request.split(' '), '-addext', 'subjectAltName=IP:127.0.0.1'], { cwd, stdio: 'ignore' });
  const [key, cert] = ['key.pem', 'cert.pem'].map((name) => readFileSync(join(cwd, name), 'utf8'));
  return { key, cert, certFile: join(cwd, 'cert.pem') };
}
