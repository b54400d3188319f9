"""An imitation of ORT's readers, which runs in CI where ORT itself does not.

The rules are restated from the source of ORT 92.4.0, and from what ORT did with our output when it was run. They share
no code with the product. They catch a writer that breaks a known rule, but not a rule that nobody knew of.
"""
