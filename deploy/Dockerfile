# Build from the project's root: docker build -f deploy/Dockerfile -t ube .
FROM python:3.12-slim

WORKDIR /src
COPY pyproject.toml README.md ./
COPY ube ube
COPY server server
COPY client client
COPY protos protos
RUN pip install --no-cache-dir .

USER 10001:10001
WORKDIR /
# The service, plain health for probes, and metrics.
EXPOSE 50051 50052 9090
ENV UBE_LISTEN=0.0.0.0:50051 UBE_HEALTH_LISTEN=0.0.0.0:50052 UBE_METRICS_LISTEN=0.0.0.0:9090
# This refuses to start without TLS and a token or client authority, or UBE_INSECURE=1.
CMD ["ube", "serve"]
