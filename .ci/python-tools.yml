# The environment in which .ci/python builds the wheel and tests it. Python is the oldest that the package supports.
channels:
  - conda-forge
dependencies:
  - datasketch
  - openpyxl
  - pandas
  - pip
  - pyarrow
  - pytest
  - python=3.10
  - rdkit
  - scipy
  - setuptools
  - wheel
