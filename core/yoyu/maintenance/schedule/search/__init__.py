"""The search for the cheapest plan, on arrays. Here periods count from 0, and a task is one activity on one
component."""
