global:
  scrape_interval: 10s
  evaluation_interval: 30s

rule_files:
  - alerts.yml

scrape_configs:
  # The silos are listed one by one, because a silo that vanished from service discovery would raise no alert.
  - job_name: awet
    static_configs:
      - targets: ["silo-1:9464", "silo-2:9464"]

  # What reached the collector over OTLP: the metrics of clients and embedded silos.
  - job_name: collector
    honor_labels: true
    static_configs:
      - targets: ["collector:8889"]
