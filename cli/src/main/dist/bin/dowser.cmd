@echo off
rem Starts Dowser. JAVA_HOME picks the Java, and DOWSER_JAVA_OPTS adds options for it.
setlocal
set "DOWSER_JAVA=java"
if defined JAVA_HOME set "DOWSER_JAVA=%JAVA_HOME%\bin\java"
"%DOWSER_JAVA%" %DOWSER_JAVA_OPTS% -cp "%~dp0..\lib\*" dev.dowser.cli.Main %*
exit /b %ERRORLEVEL%
