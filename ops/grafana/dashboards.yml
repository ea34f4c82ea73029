apiVersion: 1
providers:
  - name: AwetCluster
    type: file
    options:
      path: /etc/grafana/dashboards
