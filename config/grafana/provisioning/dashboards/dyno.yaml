apiVersion: 1
providers:
  - name: Dyno
    folder: Dyno
    type: file
    options:
      path: $DASHBOARD_FOLDER
