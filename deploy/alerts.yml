# Prometheus alerting rules. docs/operations.md says what to do about each.
groups:
  - name: paggo
    rules:
      - alert: PaggoProcessDown
        expr: up{job="paggo"} == 0 or absent(up{job="paggo"})
        for: 3m
      # While Postgres is down the gauges are NaN, which passes no comparison.
      - alert: PaggoDatabaseDown
        expr: absent(paggo_unknown_payments >= 0)
        for: 3m
      - alert: PaggoPaymentsUnknown
        expr: max(paggo_unknown_payments) > 0
        for: 30m
      - alert: PaggoRelayBehind
        expr: max(paggo_relay_lag_seconds) > 300
        for: 5m
      - alert: PaggoWorkOverdue
        expr: max(paggo_overdue_work) > 0
        for: 30m
      - alert: PaggoGatewayUnhealthy
        expr: max(paggo_unhealthy_gateway_accounts) > 0
        for: 10m
      - alert: PaggoBackupMissing
        expr: time() - max(paggo_last_backup_timestamp_seconds) > 26 * 3600
      - alert: PaggoServerErrors
        expr: sum(rate(paggo_http_request_duration_seconds_count{status=~"5.."}[5m])) > 0.1
        for: 5m
