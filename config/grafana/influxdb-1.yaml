# For InfluxDB 1.x. Put it in place of provisioning/datasources/influxdb.yaml.
# Version 1.6 knows no tokens, and takes the database and its retention policy apart. Grafana keeps the address's query.
apiVersion: 1
datasources:
  - name: Dyno
    uid: dyno-influxdb
    type: influxdb
    access: proxy
    url: $INFLUX_URL?rp=$INFLUX_POLICY
    basicAuth: true
    basicAuthUser: $INFLUX_USER
    jsonData:
      dbName: $INFLUX_DATABASE
      httpMode: POST
    secureJsonData:
      basicAuthPassword: $INFLUX_PASSWORD
