@echo off
rem Drop models and IDS files, folders of them, or one project file on this script. The report opens in the browser.
rem Explorer does not quote a path for its ampersand, so each "exit" ends cmd.exe, which would run the rest as a command.
setlocal DisableDelayedExpansion

if not exist "%~dp0ids-partof.exe" goto no_program
if "%~1"=="" goto no_files
if /i "%~x1"==".toml" goto project

set "report=%TEMP%\ids-partof-%RANDOM%-%RANDOM%.html"
"%~dp0ids-partof.exe" check --output "%report%" -- %*
set "code=%errorlevel%"
if not exist "%report%" goto not_checked
rem "start" sets the error level only when it fails.
cmd /c exit 0
start "" "%report%"
if errorlevel 1 goto no_browser
if "%code%"=="0" exit 0
if "%code%"=="1" exit 1

:not_checked
echo.
echo Not everything could be checked. The reason is above.
echo If a path there is cut short, Windows did not pass on a sign such as "&": rename that file or folder.
pause
exit 2

:project
rem An --output would replace the project's own. The window stays, to show what was written.
"%~dp0ids-partof.exe" check --open --config %*
set "code=%errorlevel%"
pause
exit %code%

:no_browser
echo No browser could be started. Open "%report%" yourself.
pause
exit 2

:no_program
echo ids-partof.exe is not beside this script. Extract the whole archive first, and keep the two together.
pause
exit 2

:no_files
echo Select your IFC models and IDS files in Explorer, and drag them all onto this script's icon.
pause
exit 2
