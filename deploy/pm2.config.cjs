// Run `pm2 start <this file>` from the folder that holds .env.
const { join } = require('node:path');

const paggo = {
  script: join(__dirname, '..', 'bin', 'paggo.js'),
  cwd: process.cwd(),
  // Longer than Paggo's own 60 seconds for finishing payments.
  kill_timeout: 70_000,
  exp_backoff_restart_delay: 500,
};

// On a reload, each process is stopped only once its replacement has said that it is ready.
const reloadable = { ...paggo, exec_mode: 'cluster', wait_ready: true, listen_timeout: 120_000 };

module.exports = {
  apps: [
    {
      ...reloadable,
      name: 'paggo-server',
      args: 'serve',
      instances: 2,
      env: { PAGGO_METRICS_PORT: 9465 },
      increment_var: 'PAGGO_METRICS_PORT',
    },
    { ...reloadable, name: 'paggo-worker', args: 'worker', instances: 1, env: { PAGGO_METRICS_PORT: 9464 } },
    { ...paggo, name: 'paggo-backup', args: 'backup --daily' },
  ],
};
