# Anyone may reach the API, which has its key. The silo port has none, so only silos may reach it.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: eelrp
spec:
  podSelector:
    matchLabels:
      app.kubernetes.io/name: eelrp
  policyTypes: [Ingress]
  ingress:
    - ports:
        - port: http
    - ports:
        - port: silo
      from:
        - podSelector:
            matchLabels:
              app.kubernetes.io/name: eelrp
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: redis
spec:
  podSelector:
    matchLabels:
      app.kubernetes.io/name: redis
  policyTypes: [Ingress]
  ingress:
    - ports:
        - port: redis
      from:
        - podSelector:
            matchLabels:
              app.kubernetes.io/name: eelrp
