# For InfluxDB 2.x and 3; for 1.x see ../../influxdb-1.yaml. Grafana fills in the variables from its environment.
apiVersion: 1
datasources:
  - name: Dyno
    uid: dyno-influxdb
    type: influxdb
    access: proxy
    url: $INFLUX_URL
    jsonData:
      dbName: $INFLUX_BUCKET
      httpMode: POST
      httpHeaderName1: Authorization
    secureJsonData:
      httpHeaderValue1: Token $INFLUX_TOKEN
