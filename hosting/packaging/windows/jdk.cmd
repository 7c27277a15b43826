@echo off
rem Called by the launchers: sets the java command and its options, or fails.
set "ROLESEAL_JAVA=java.exe"
if defined JAVA_HOME set "ROLESEAL_JAVA=%JAVA_HOME%\bin\java.exe"
rem A Java before 25 refuses this option.
"%ROLESEAL_JAVA%" -XX:+UseCompactObjectHeaders -version <nul >nul 2>&1
if errorlevel 1 (
  echo Roleseal needs JDK 25 and found none: install Temurin 25 or OpenJDK 25, or set JAVA_HOME to one. 1>&2
  exit /b 1
)
set ROLESEAL_JVM=-Xmx256m -XX:+UseSerialGC --enable-native-access=ALL-UNNAMED -Xlog:disable -Xlog:all=warning:stderr "-Droleseal.install=%~dp0.." %ROLESEAL_JAVA_OPTS% -cp "%~dp0..\cli\roleseal.jar"
exit /b 0
