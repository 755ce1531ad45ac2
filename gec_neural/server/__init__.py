"""LanguageTool's HTTP API and a web page, as thin front ends on Checker."""
