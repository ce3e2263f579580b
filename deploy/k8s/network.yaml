# Anyone may reach the API. Silos prove to each other that they have its key, and as a second guard only they may reach the silo port.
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
