// Run `pm2 start <this file>` from the folder that holds .env.
const { join } = require('node:path');

const paggo = {
  script: join(__dirname, '..', 'bin', 'paggo.js'),
  cwd: process.cwd(),
  // Longer than Paggo's own 60 seconds for finishing payments.
  kill_timeout: 70_000,
  exp_backoff_restart_delay: 500,
};

/** On a reload, it is stopped once its replacement has said that it is ready, or has had two minutes to. */
function reloadable(name, args, metricsPort) {
  const reload = { exec_mode: 'cluster', instances: 1, wait_ready: true, listen_timeout: 120_000 };
  return { ...paggo, ...reload, name, args, env: { PAGGO_METRICS_PORT: metricsPort } };
}

module.exports = {
  apps: [
    // They share PORT. As two instances of one app, a reload would give both the same metrics port.
    reloadable('paggo-server-1', 'serve', 9465),
    reloadable('paggo-server-2', 'serve', 9466),
    reloadable('paggo-worker', 'worker', 9464),
    { ...paggo, name: 'paggo-backup', args: 'backup --daily' },
  ],
};
