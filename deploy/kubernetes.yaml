# Needs the image, and two secrets:
#   kubectl create secret tls ube-tls --cert server.pem --key server.key
#   kubectl create secret generic ube-token --from-file token
apiVersion: apps/v1
kind: Deployment
metadata:
  name: ube
spec:
  selector:
    matchLabels: {app: ube}
  template:
    metadata:
      labels: {app: ube}
      annotations:
        prometheus.io/scrape: "true"
        prometheus.io/port: "9090"
    spec:
      terminationGracePeriodSeconds: 40
      automountServiceAccountToken: false
      # Otherwise a service named ube would fill the environment with UBE_ variables.
      enableServiceLinks: false
      securityContext:
        runAsNonRoot: true
        fsGroup: 10001
        seccompProfile: {type: RuntimeDefault}
      containers:
        - name: ube
          image: ube:0.2.0
          env:
            - {name: UBE_WORKERS, value: "2"}
            - {name: UBE_WORKER_MEMORY_MB, value: "3072"}
            - {name: UBE_TLS_CERT, value: /secrets/tls/tls.crt}
            - {name: UBE_TLS_KEY, value: /secrets/tls/tls.key}
            - {name: UBE_TOKEN_FILE, value: /secrets/token/token}
          ports:
            - {name: grpc, containerPort: 50051}
            - {name: health, containerPort: 50052}
            - {name: metrics, containerPort: 9090}
          readinessProbe:
            grpc: {port: 50052, service: ube.v1.UbeService}
            periodSeconds: 5
          livenessProbe:
            grpc: {port: 50052}
            initialDelaySeconds: 10
            timeoutSeconds: 5
          resources:
            requests: {cpu: "2", memory: 8Gi}
            limits: {memory: 8Gi}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          volumeMounts:
            - {name: tls, mountPath: /secrets/tls, readOnly: true}
            - {name: token, mountPath: /secrets/token, readOnly: true}
            - {name: tmp, mountPath: /tmp}
      volumes:
        - name: tmp
          emptyDir: {sizeLimit: 2Gi}
        - name: tls
          secret: {secretName: ube-tls}
        - name: token
          secret: {secretName: ube-token}
---
# Headless, so that a client sees every replica: a connection to one address would stay on one pod.
apiVersion: v1
kind: Service
metadata:
  name: ube
spec:
  clusterIP: None
  selector: {app: ube}
  ports:
    - {name: grpc, port: 50051, targetPort: grpc}
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  name: ube
spec:
  scaleTargetRef: {apiVersion: apps/v1, kind: Deployment, name: ube}
  minReplicas: 2
  maxReplicas: 10
  metrics:
    - type: Resource
      resource:
        name: cpu
        target: {type: Utilization, averageUtilization: 70}
