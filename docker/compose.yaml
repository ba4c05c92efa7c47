# A head and two workers. MPJ's daemons have no authentication, so the network is internal and
# no port is published.
name: schwirl

x-node: &node
  build:
    context: ..
    dockerfile: docker/Dockerfile
  init: true
  networks: [cluster]
  volumes: ["data:/data"]
  stop_grace_period: 2m

x-worker: &worker
  <<: *node
  command: [worker]
  healthcheck:
    test: [CMD, /opt/mpj/bin/mpjdaemon, -status]
    interval: 2s
    retries: 30

services:
  head:
    <<: *node
    hostname: head
    environment:
      SCHWIRL_WORKERS: worker1 worker2
    command: [cluster, run, square-cylinder]
    depends_on:
      worker1: { condition: service_healthy }
      worker2: { condition: service_healthy }
  worker1:
    <<: *worker
    hostname: worker1
  worker2:
    <<: *worker
    hostname: worker2

networks:
  cluster:
    internal: true

volumes:
  data:
