# Sourced from the root of the checkout: makes .venv, fills it with the test tools, and activates it.

[ -x .venv/bin/python ] || "${PYTHON:-python3}" -m venv .venv
source .venv/bin/activate
if ! cmp -s pyproject.toml .venv/installed-for.toml; then
    # Dependency groups came with pip 25.1.
    python -m pip install --quiet 'pip>=25.1'
    python -m pip install --quiet --no-compile --group test
    cp pyproject.toml .venv/installed-for.toml
fi
