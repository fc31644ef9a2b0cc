# A coordinator with three workers. It needs the image, and a secret (see docs/cluster.md):
#   kubectl create secret generic steklov --from-file=tokens --from-file=cluster.p12 --from-literal=password=...
apiVersion: v1
kind: Service
metadata: { name: steklov-worker }
spec:
  clusterIP: None
  publishNotReadyAddresses: true
  selector: { app: steklov-worker }
  ports: [{ name: discovery, port: 47500 }, { name: data, port: 47100 }]
---
apiVersion: apps/v1
kind: StatefulSet
metadata: { name: steklov-worker }
spec:
  serviceName: steklov-worker
  replicas: 3
  selector:
    matchLabels: { app: steklov-worker }
  template:
    metadata:
      labels: { app: steklov-worker }
    spec:
      terminationGracePeriodSeconds: 35
      securityContext: { runAsNonRoot: true, fsGroup: 10001 }
      volumes:
        - name: secrets
          secret: { secretName: steklov }
      containers:
        - name: steklov
          image: steklov
          imagePullPolicy: IfNotPresent
          args:
            - worker
            - --bind=$(POD_IP):47500
            - --cluster=steklov-worker-0.steklov-worker:47500,steklov-worker-1.steklov-worker:47500,steklov-worker-2.steklov-worker:47500
            - --cluster-keystore=/etc/steklov/cluster.p12
          env:
            - name: POD_IP
              valueFrom: { fieldRef: { fieldPath: status.podIP } }
            - name: STEKLOV_CLUSTER_PASSWORD
              valueFrom: { secretKeyRef: { name: steklov, key: password } }
          resources:
            limits: { cpu: "4", memory: 8Gi }
          volumeMounts:
            - { name: secrets, mountPath: /etc/steklov, readOnly: true }
---
apiVersion: v1
kind: Service
metadata: { name: steklov }
spec:
  selector: { app: steklov }
  ports: [{ name: grpc, port: 7447 }]
---
apiVersion: apps/v1
kind: StatefulSet
metadata: { name: steklov }
spec:
  serviceName: steklov
  replicas: 1
  selector:
    matchLabels: { app: steklov }
  template:
    metadata:
      labels: { app: steklov }
    spec:
      terminationGracePeriodSeconds: 35
      securityContext: { runAsNonRoot: true, fsGroup: 10001 }
      volumes:
        - name: secrets
          secret: { secretName: steklov }
      containers:
        - name: steklov
          image: steklov
          imagePullPolicy: IfNotPresent
          args:
            - serve
            - --host=0.0.0.0
            - --state=/var/lib/steklov
            - --token-file=/etc/steklov/tokens
            - --cluster-host=$(POD_IP)
            - --cluster=steklov-worker-0.steklov-worker:47500,steklov-worker-1.steklov-worker:47500,steklov-worker-2.steklov-worker:47500
            - --cluster-keystore=/etc/steklov/cluster.p12
          env:
            - name: POD_IP
              valueFrom: { fieldRef: { fieldPath: status.podIP } }
            - name: STEKLOV_CLUSTER_PASSWORD
              valueFrom: { secretKeyRef: { name: steklov, key: password } }
          resources:
            limits: { cpu: "4", memory: 8Gi }
          readinessProbe:
            grpc: { port: 7447 }
          volumeMounts:
            - { name: secrets, mountPath: /etc/steklov, readOnly: true }
            - { name: state, mountPath: /var/lib/steklov }
  volumeClaimTemplates:
    - metadata: { name: state }
      spec:
        accessModes: [ReadWriteOnce]
        resources:
          requests: { storage: 20Gi }
