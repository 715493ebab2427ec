# Packs dyno as a .NET tool and installs or updates it: for this user, or in the folder given by --tool-path DIR.
if ($args.Count -eq 0) {
    $where = @('--global')
} elseif ($args.Count -eq 2 -and $args[0] -in '--tool-path', '-ToolPath') {
    $where = @('--tool-path', $ExecutionContext.SessionState.Path.GetUnresolvedProviderPathFromPSPath($args[1]).TrimEnd('\'))
} else {
    [Console]::Error.WriteLine('Usage: scripts\install.ps1 [--tool-path DIR]')
    exit 2
}
if (-not (Get-Command dotnet -ErrorAction SilentlyContinue)) {
    [Console]::Error.WriteLine('error: Install the .NET 10 SDK from dot.net, and run this again.')
    exit 1
}

$env:DOTNET_CLI_TELEMETRY_OPTOUT = '1'
$env:DOTNET_NOLOGO = '1'
$feed = (New-Item -ItemType Directory -Path (Join-Path ([IO.Path]::GetTempPath()) ([Guid]::NewGuid())) -ErrorAction Stop).FullName
Push-Location -LiteralPath (Split-Path $PSScriptRoot)
try {
    # ReadyToRun starts faster, but needs a compiler package that not every platform has.
    $native = @('-p:PublishReadyToRun=true', '-p:UseCurrentRuntimeIdentifier=true')
    dotnet restore src/Dyno.Cli --disable-build-servers @native
    if ($LASTEXITCODE) {
        Write-Host 'Trying again without ReadyToRun.'
        $native = @()
    }
    dotnet pack src/Dyno.Cli --configuration Release --output $feed --disable-build-servers @native
    if ($LASTEXITCODE) { exit 1 }

    # The only source is the package just made, so that no other package named dyno can be taken for it.
    $sources = Join-Path $feed 'nuget.config'
    Set-Content -LiteralPath $sources '<configuration><packageSources><clear/><add key="dyno" value="."/></packageSources></configuration>'
    # An update would do nothing while the version's number is the same.
    dotnet tool list dyno @where *> $null
    if (-not $LASTEXITCODE) {
        dotnet tool uninstall dyno @where
        if ($LASTEXITCODE) {
            [Console]::Error.WriteLine('error: The installed dyno cannot be replaced. Stop it, and run this again.')
            exit 1
        }
    }
    dotnet tool install dyno @where --configfile $sources
    exit $LASTEXITCODE
} finally {
    Pop-Location
    Remove-Item -LiteralPath $feed -Recurse -Force
}
