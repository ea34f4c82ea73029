# promtool test rules ops/prometheus/alerts.test.yml
rule_files:
  - alerts.yml

tests:
  - name: a silo that stays away is lost, and one that restarts at once is not
    interval: 30s
    input_series:
      - { series: 'up{job="awet", instance="lost"}', values: 1 1 0x8 }
      - { series: 'up{job="awet", instance="restarted"}', values: 1x5 0 1x3 }
      - { series: 'up{job="collector", instance="other"}', values: 0x10 }
    alert_rule_test:
      - { eval_time: 1m, alertname: AwetSiloLost, exp_alerts: [] }
      - eval_time: 3m
        alertname: AwetSiloLost
        exp_alerts:
          - exp_labels: { severity: warning, job: awet, instance: lost }
            exp_annotations: { summary: Silo lost has not answered for a minute. }

  - name: pending instances with no results are a stall
    interval: 1m
    input_series:
      - { series: 'awet_batch_instances{awet_state="pending", instance="a"}', values: 90x30 }
      - { series: 'awet_instances_total{awet_status="optimal", instance="a"}', values: 0+2x5 10x25 }
    alert_rule_test:
      - { eval_time: 12m, alertname: AwetBatchStalled, exp_alerts: [] }
      - eval_time: 25m
        alertname: AwetBatchStalled
        exp_alerts:
          - exp_labels: { severity: critical }
            exp_annotations: { summary: "Instances are pending, but none has finished for ten minutes or more." }

  - name: slow progress on another silo is no stall
    interval: 1m
    input_series:
      - { series: 'awet_batch_instances{awet_state="pending", instance="a"}', values: 90x30 }
      - { series: 'awet_instances_total{awet_status="optimal", instance="a"}', values: 0x30 }
      - { series: 'awet_instances_total{awet_status="optimal", instance="b"}', values: 0x7 1x7 2x7 3x7 }
    alert_rule_test:
      - { eval_time: 15m, alertname: AwetBatchStalled, exp_alerts: [] }
      - { eval_time: 30m, alertname: AwetBatchStalled, exp_alerts: [] }

  - name: an idle cluster raises nothing
    interval: 1m
    input_series:
      - { series: 'awet_batch_instances{awet_state="pending", instance="a"}', values: 0x30 }
      - { series: 'awet_instances_total{awet_status="optimal", instance="a"}', values: 10x30 }
      - { series: 'awet_instances_total{awet_status="error", instance="a"}', values: 10x30 }
    alert_rule_test:
      - { eval_time: 30m, alertname: AwetBatchStalled, exp_alerts: [] }
      - { eval_time: 30m, alertname: AwetErrorsRising, exp_alerts: [] }

  - name: one error in a hundred passes, and one in five does not
    interval: 1m
    input_series:
      - { series: 'awet_instances_total{awet_status="optimal", instance="a"}', values: 0+100x40 }
      - { series: 'awet_instances_total{awet_status="error", instance="a"}', values: 0+1x20 45+25x19 }
    alert_rule_test:
      - { eval_time: 20m, alertname: AwetErrorsRising, exp_alerts: [] }
      - eval_time: 35m
        alertname: AwetErrorsRising
        exp_alerts:
          - exp_labels: { severity: warning }
            exp_annotations: { summary: More than 5% of recent instances ended in an error. }

  - name: memory is judged against each silo's own limit
    interval: 1m
    input_series:
      - { series: 'dotnet_process_memory_working_set_bytes{otel_scope_name="System.Runtime", instance="small"}', values: 950x5 }
      - { series: 'awet_memory_limit_bytes{otel_scope_name="AwetCluster", instance="small"}', values: 1000x5 }
      - { series: 'dotnet_process_memory_working_set_bytes{otel_scope_name="System.Runtime", instance="large"}', values: 950x5 }
      - { series: 'awet_memory_limit_bytes{otel_scope_name="AwetCluster", instance="large"}', values: 4000x5 }
    alert_rule_test:
      - { eval_time: 1m, alertname: AwetMemoryNearLimit, exp_alerts: [] }
      - eval_time: 4m
        alertname: AwetMemoryNearLimit
        exp_alerts:
          - exp_labels: { severity: warning, instance: small }
            exp_annotations: { summary: Silo small uses over 90% of the memory that it may have. }
