"""Another program's girder results."""
