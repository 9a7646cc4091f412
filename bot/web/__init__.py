"""What is served over HTTP besides the webhook: the local chat page, health and metrics."""
