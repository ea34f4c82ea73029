groups:
  - name: awet
    rules:
      - alert: AwetSiloLost
        expr: up{job="awet"} == 0
        for: 1m
        labels:
          severity: warning
        annotations:
          summary: Silo {{ $labels.instance }} has not answered for a minute.

      # An instance may use its whole time limit: keep this window above the longest limit in use.
      - alert: AwetBatchStalled
        expr: |
          sum(awet_batch_instances{awet_state="pending"}) > 0
            unless sum(rate(awet_instances_total[5m])) > 0
        for: 10m
        labels:
          severity: critical
        annotations:
          summary: Instances are pending, but none has finished for ten minutes or more.

      - alert: AwetErrorsRising
        expr: |
          sum(rate(awet_instances_total{awet_status="error"}[10m]))
            / sum(rate(awet_instances_total[10m])) > 0.05
        for: 5m
        labels:
          severity: warning
        annotations:
          summary: More than 5% of recent instances ended in an error.

      - alert: AwetMemoryNearLimit
        expr: dotnet_process_memory_working_set_bytes / on (job, instance) awet_memory_limit_bytes > 0.9
        for: 2m
        labels:
          severity: warning
        annotations:
          summary: Silo {{ $labels.instance }} uses over 90% of the memory that it may have.
