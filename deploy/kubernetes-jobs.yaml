# One more server, with a volume for stored jobs. It needs the same image and secrets as the
# replicas in kubernetes.yaml, which keep none: a job is known only to the server that took it.
apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: ube-jobs
spec:
  serviceName: ube-jobs
  replicas: 1
  selector:
    matchLabels: {app: ube-jobs}
  template:
    metadata:
      labels: {app: ube-jobs}
      annotations:
        prometheus.io/scrape: "true"
        prometheus.io/port: "9090"
    spec:
      terminationGracePeriodSeconds: 40
      automountServiceAccountToken: false
      enableServiceLinks: false
      securityContext:
        runAsNonRoot: true
        fsGroup: 10001
        seccompProfile: {type: RuntimeDefault}
      containers:
        - name: ube
          image: ube:0.2.0
          env:
            - {name: UBE_WORKERS, value: "1"}
            - {name: UBE_JOBS, value: /jobs/jobs.db}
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
            - {name: jobs, mountPath: /jobs}
      volumes:
        - name: tmp
          emptyDir: {sizeLimit: 2Gi}
        - name: tls
          secret: {secretName: ube-tls}
        - name: token
          secret: {secretName: ube-token}
  volumeClaimTemplates:
    - metadata: {name: jobs}
      spec:
        accessModes: [ReadWriteOnce]
        resources:
          requests: {storage: 8Gi}
---
apiVersion: v1
kind: Service
metadata:
  name: ube-jobs
spec:
  clusterIP: None
  selector: {app: ube-jobs}
  ports:
    - {name: grpc, port: 50051, targetPort: grpc}
