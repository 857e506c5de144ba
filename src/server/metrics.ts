import { Counter, collectDefaultMetrics, Gauge, Histogram, Registry } from 'prom-client';
import type { Observer } from '../platforms/platform.js';

export interface Metrics extends Observer {
  /** In Prometheus's text format, with the parts that are up now. */
  render(parts: Readonly<Record<string, boolean>>): Promise<{ type: string; body: string }>;
  handled(event: { command: string; outcome: string; seconds: number }): void;
  failed(kind: 'outage' | 'unexpected'): void;
}

/** Both platforms drop an event that is not acknowledged in 3 s. */
const buckets = [0.005, 0.01, 0.025, 0.05, 0.1, 0.3, 1, 3, 10];

export function createMetrics(): Metrics {
  const registry = new Registry();
  const registers = [registry];
  collectDefaultMetrics({ register: registry });
  const counter = (name: string, help: string, ...labelNames: string[]): Counter =>
    new Counter({ name: `boxhunt_${name}`, help, labelNames, registers });
  const histogram = (name: string, help: string, ...labelNames: string[]): Histogram =>
    new Histogram({ name: `boxhunt_${name}`, help, labelNames, buckets, registers });

  const requests = counter('requests_total', 'Commands and clicks handled.', 'command', 'outcome');
  const durations = histogram('request_seconds', 'Time to work out and store an answer.', 'command');
  const acknowledgements = histogram('acknowledgement_seconds', 'Time from arrival to acknowledgement.', 'platform');
  const undelivered = counter('delivery_failures_total', 'Messages given up on after their retries.', 'platform');
  const errors = counter('errors_total', 'Errors logged.', 'kind');
  const up = new Gauge({
    name: 'boxhunt_up',
    help: 'Whether the database or a platform can be reached.',
    labelNames: ['part'],
    registers,
  });

  return {
    async render(parts) {
      for (const [part, isUp] of Object.entries(parts)) up.set({ part }, Number(isUp));
      return { type: registry.contentType, body: await registry.metrics() };
    },
    handled({ command, outcome, seconds }) {
      requests.inc({ command, outcome });
      durations.observe({ command }, seconds);
    },
    failed: (kind) => errors.inc({ kind }),
    acknowledged: (platform, seconds) => acknowledgements.observe({ platform }, seconds),
    deliveryFailed: (platform) => undelivered.inc({ platform }),
  };
}
