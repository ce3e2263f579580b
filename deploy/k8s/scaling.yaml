# A job uses every thread that it is given, so the cluster grows while any job runs, and shrinks when none has for five minutes.
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  name: eelrp
spec:
  scaleTargetRef: {apiVersion: apps/v1, kind: Deployment, name: eelrp}
  minReplicas: 2
  maxReplicas: 8
  metrics:
    - type: Resource
      resource:
        name: cpu
        target: {type: Utilization, averageUtilization: 70}
  behavior:
    scaleDown:
      stabilizationWindowSeconds: 300
      policies:
        - {type: Pods, value: 1, periodSeconds: 60}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: eelrp
spec:
  maxUnavailable: 1
  selector:
    matchLabels:
      app.kubernetes.io/name: eelrp
