"""OpenCascade: solids, cuts, and STEP and IGES files."""
