@echo off
setlocal
set "SKILL_JAVA=java"
if defined JAVA_HOME set "SKILL_JAVA=%JAVA_HOME%\bin\java.exe"
if exist "%~dp0..\runtime\bin\java.exe" set "SKILL_JAVA=%~dp0..\runtime\bin\java.exe"
"%SKILL_JAVA%" -XX:TieredStopAtLevel=1 -XX:+UseSerialGC -XX:-UsePerfData -Dskill.name=%~n0 -Djdk.console=java.base %SKILL_JAVA_OPTS% -jar "%~dp0..\lib\skill.jar" %*
exit /b %ERRORLEVEL%
