# A coordinator with three workers. docs/cluster.md shows how to make deploy/secrets/cluster.p12.
x-member: &member
  build: { context: .., dockerfile: deploy/Dockerfile }
  image: steklov
  mem_limit: 4g
  restart: unless-stopped
  secrets: [cluster.p12]
  environment:
    STEKLOV_CLUSTER_PASSWORD: ${STEKLOV_CLUSTER_PASSWORD:?the password of cluster.p12}

x-worker: &worker
  <<: *member
  healthcheck: { disable: true }
  entrypoint:
    - steklov
    - worker
    - --cluster=worker1:47500,worker2:47500,worker3:47500
    - --cluster-keystore=/run/secrets/cluster.p12

services:
  worker1: { <<: *worker, command: ["--bind=worker1:47500"] }
  worker2: { <<: *worker, command: ["--bind=worker2:47500"] }
  worker3: { <<: *worker, command: ["--bind=worker3:47500"] }
  coordinator:
    <<: *member
    depends_on: [worker1, worker2, worker3]
    ports: ["127.0.0.1:7447:7447"]
    stop_grace_period: 35s
    secrets: [cluster.p12, tokens]
    volumes: ["state:/var/lib/steklov"]
    command:
      - serve
      - --host=0.0.0.0
      - --state=/var/lib/steklov
      - --token-file=/run/secrets/tokens
      - --cluster=worker1:47500,worker2:47500,worker3:47500
      - --cluster-host=coordinator
      - --cluster-keystore=/run/secrets/cluster.p12

secrets:
  tokens: { file: secrets/tokens }
  cluster.p12: { file: secrets/cluster.p12 }

volumes:
  state:
