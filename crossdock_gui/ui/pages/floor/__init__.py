"""The floor page: a small drawing tool that knows about freight."""
