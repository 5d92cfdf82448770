import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { createServer } from 'node:http';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';

function findChromium() {
  const onPath = process.env.PATH.split(delimiter).map((folder) => join(folder, 'chromium'));
  const path = process.env.CHROMIUM ?? onPath.find((candidate) => existsSync(candidate));
  if (!path) throw new Error('Put chromium on the PATH, or its path in CHROMIUM.');
  return path;
}

/** Opens a loopback page that runs `script` and forbids eval, and calls `use` with it. */
export async function withPage(script, type, use) {
  const server = createServer(({ url }, response) => {
    const isScript = url === '/script.js';
    response.writeHead(200, {
      'content-type': `${isScript ? 'text/javascript' : 'text/html'}; charset=utf-8`,
      'content-security-policy': "default-src 'self'; style-src 'unsafe-inline'",
    });
    response.end(
      isScript ? script : `<!doctype html><body><script type="${type}" src="/script.js"></script>`,
    );
  });
  const browser = await chromium.launch({
    executablePath: findChromium(),
    args: ['--disable-gpu', '--disable-quic'],
  });
  try {
    await once(server.listen(0, '127.0.0.1'), 'listening');
    const page = await browser.newPage();
    const problems = [];
    page.on('pageerror', (error) => problems.push(error.message));
    page.on('console', (message) => message.type() === 'error' && problems.push(message.text()));
    const open = () => page.goto(`http://127.0.0.1:${server.address().port}/`);
    return await use({ page, open, problems });
  } finally {
    await browser.close();
    server.close();
  }
}

/** Runs a module in Chromium. Gives the first line that it logs, and the errors up to then. */
export const runInChromium = (script) =>
  withPage(script, 'module', async ({ page, open, problems }) => {
    const logged = page.waitForEvent('console', {
      predicate: (message) => message.type() === 'log',
      timeout: 60_000,
    });
    await open();
    return { line: (await logged).text(), problems };
  });
