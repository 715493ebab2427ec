# InfluxDB and Grafana for this PC only. Choose the two secrets and set them as variables, or in a file .env beside this one.
services:
  influxdb:
    image: influxdb:2.7
    restart: unless-stopped
    ports: ["127.0.0.1:8086:8086"]
    environment:
      DOCKER_INFLUXDB_INIT_MODE: setup
      DOCKER_INFLUXDB_INIT_USERNAME: admin
      DOCKER_INFLUXDB_INIT_PASSWORD: ${ADMIN_PASSWORD:?Set ADMIN_PASSWORD to at least 8 characters}
      DOCKER_INFLUXDB_INIT_ORG: lab
      DOCKER_INFLUXDB_INIT_BUCKET: dyno
      DOCKER_INFLUXDB_INIT_ADMIN_TOKEN: ${DYNO_INFLUX__TOKEN:?Set DYNO_INFLUX__TOKEN to a long random word}
      INFLUXD_REPORTING_DISABLED: "true"
    volumes: ["influxdb:/var/lib/influxdb2", "influxdb-config:/etc/influxdb2"]

  grafana:
    image: grafana/grafana:11.6.0
    restart: unless-stopped
    depends_on: [influxdb]
    ports: ["127.0.0.1:3000:3000"]
    environment:
      GF_SECURITY_ADMIN_PASSWORD: ${ADMIN_PASSWORD}
      GF_ANALYTICS_REPORTING_ENABLED: "false"
      GF_ANALYTICS_CHECK_FOR_UPDATES: "false"
      INFLUX_URL: http://influxdb:8086
      INFLUX_BUCKET: dyno
      INFLUX_TOKEN: ${DYNO_INFLUX__TOKEN}
      DASHBOARD_FOLDER: /etc/dyno-dashboards
    volumes:
      - grafana:/var/lib/grafana
      - ./provisioning:/etc/grafana/provisioning:ro
      - ./dashboards:/etc/dyno-dashboards:ro

volumes:
  influxdb:
  influxdb-config:
  grafana:
