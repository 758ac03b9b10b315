"""The parts of versus_treeweave.py."""
