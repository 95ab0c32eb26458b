@echo off
rem Drop models and IDS files, folders of them, or one project file on this script. The report opens in the browser.
setlocal DisableDelayedExpansion

if not exist "%~dp0ids-partof.exe" goto no_program
if "%~1"=="" goto no_files

set "flag=--"
if /i "%~x1"==".toml" set "flag=--config"
"%~dp0ids-partof.exe" check --open %flag% %*
set "code=%errorlevel%"

rem Explorer does not quote a path for its ampersand. A plain "exit" keeps the rest from being run as a command.
if "%code%"=="0" exit 0
if "%code%"=="1" exit 1
echo.
echo Not everything could be checked or shown. The reason is above.
echo If a path there is cut short, it holds a sign such as "&" that Windows does not pass on: rename that file or folder.
pause
exit %code%

:no_program
echo ids-partof.exe is not beside this script. Extract the whole archive first, and keep the two together.
pause
exit 2

:no_files
echo Select your IFC models and IDS files in Explorer, and drag them all onto this script's icon.
pause
exit 2
