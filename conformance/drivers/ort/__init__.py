"""A stand-in for ORT's readers. ORT itself does not run here: its jars could not be had from the registry.

The rules are restated from the source of ORT 92.4.0 and share no code with the product. They catch a writer that
breaks a known rule, but not a rule that nobody knew of.
"""
