@echo off
rem Runs roleseal on the Java of JAVA_HOME, or else on the one on the PATH.
setlocal
call "%~dp0..\libexec\jdk.cmd" || exit /b 1
"%ROLESEAL_JAVA%" %ROLESEAL_JVM% org.roleseal.cli.Main %*
exit /b %ERRORLEVEL%
