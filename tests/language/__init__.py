"""Small models that each pin down a rule of the language. README.md says how to add one."""
