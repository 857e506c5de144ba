/** What a child process needs to start, and none of the developer's settings. */
export const BARE_ENV = { PATH: process.env.PATH, SystemRoot: process.env.SystemRoot };
