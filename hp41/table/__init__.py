"""One routine or script over many rows of inputs."""
