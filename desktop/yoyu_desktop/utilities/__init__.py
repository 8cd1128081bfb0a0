"""The pages that size a reservoir and an air lock."""
