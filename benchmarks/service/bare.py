"""What the load is measured against: a FastAPI route that does nothing, served as the API is."""

import sys

import uvicorn
from fastapi import FastAPI

from app.service import UVICORN_OPTIONS

app = FastAPI()


@app.get("/")
async def bare() -> dict[str, str]:
    return {"status": "ok"}


if __name__ == "__main__":
    uvicorn.run(app, host="127.0.0.1", port=int(sys.argv[1]), **UVICORN_OPTIONS)
