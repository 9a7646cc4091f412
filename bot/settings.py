"""Settings, from the environment or `.env`. `config/example.env` describes each."""

import re
from pathlib import Path
from typing import Annotated
from urllib.parse import urlsplit

from platformdirs import user_data_path
from pydantic import Field, SecretStr, ValidationError, field_validator
from pydantic_settings import BaseSettings, NoDecode, SettingsConfigDict

from engine.phrases import Phrase, Refusal

_PREFIX = "SHAFT_TUTOR_"


def _default_database_url() -> str:
    return f"sqlite:///{user_data_path('shaft-tutor', appauthor=False) / 'shaft-tutor.sqlite3'}"


class Settings(BaseSettings):
    model_config = SettingsConfigDict(
        env_prefix=_PREFIX,
        env_file=".env",
        env_file_encoding="utf-8-sig",  # Notepad starts a file with a byte order mark.
        env_ignore_empty=True,
        extra="ignore",
        frozen=True,
        str_strip_whitespace=True,
    )

    token: SecretStr | None = None
    database_url: str = Field(default_factory=_default_database_url, repr=False)
    api_url: str = "https://api.telegram.org"
    webhook_url: str | None = None
    sends_per_second: int = Field(default=30, ge=0)
    host: str = "127.0.0.1"
    port: int = Field(default=8080, ge=0, le=65535)
    teachers: Annotated[frozenset[int], NoDecode] = frozenset()
    courses: Path | None = None

    @field_validator("token")
    @classmethod
    def _check_token(cls, token: SecretStr | None) -> SecretStr | None:
        if token and not re.fullmatch(r"[0-9]{1,18}:[\w-]+", token.get_secret_value()):
            raise ValueError
        return token

    @field_validator("api_url", "webhook_url")
    @classmethod
    def _check_url(cls, url: str | None) -> str | None:
        if url and not (urlsplit(url).scheme in ("http", "https") and urlsplit(url).hostname):
            raise ValueError
        return url

    @field_validator("teachers", mode="before")
    @classmethod
    def _split_ids(cls, ids: object) -> object:
        return re.findall(r"[^\s,;]+", ids) if isinstance(ids, str) else ids

    @field_validator("courses")
    @classmethod
    def _check_folder(cls, folder: Path | None) -> Path | None:
        if folder and not folder.is_dir():
            raise ValueError
        return folder


def load_settings() -> Settings:
    """The settings, or a refusal that says what is expected and never repeats a secret."""
    try:
        settings = Settings()
    except ValidationError as error:
        name = str(error.errors()[0]["loc"][0])
        raise bad_setting(name, Phrase(f"setting.{name}")) from None
    except UnicodeDecodeError:
        raise Refusal(Phrase("setting.encoding"), ".env") from None
    if settings.webhook_url and not settings.token:
        raise bad_setting("token", Phrase("setting.token_for_webhook"))
    return settings


def bad_setting(name: str, reason: Phrase) -> Refusal:
    return Refusal(reason, _PREFIX + name.upper())
