using System.Diagnostics;

namespace Eelrp.Tests.Support;

/// <summary>
/// The outside programs that tests use. One that is missing is installed with apt or Homebrew if the user allows that.
/// No test is skipped for it.
/// </summary>
internal static class Installed
{
    private static readonly Lock Gate = new();

    /// <summary>Whether the user has asked for changes to the system.</summary>
    public static bool MayInstall => Environment.GetEnvironmentVariable("EELRP_INSTALL") == "1";

    public static string Redis => Program(["redis-server"], "redis-server", "redis");

    public static string Prometheus => Program(["prometheus"], "prometheus", "prometheus");

    public static string Kubectl => Program(["kubectl"], "kubectl", "kubernetes-cli");

    public static string Chromium =>
        Environment.GetEnvironmentVariable("EELRP_CHROMIUM")
        ?? Program(["chromium", "google-chrome", "chromium-browser"], "chromium", "chromium");

    public static string Find(string name) =>
        Environment
            .GetEnvironmentVariable("PATH")
            .Split(Path.PathSeparator)
            .Select(folder => Path.Combine(folder, OperatingSystem.IsWindows() ? $"{name}.exe" : name))
            .FirstOrDefault(File.Exists);

    public static bool Succeeds(params string[] command) =>
        Find(command[0]) is { } program
        && Task.Run(() =>
                Sandbox.FinishAsync(
                    Process.Start(
                        new ProcessStartInfo(program, command[1..])
                        {
                            RedirectStandardOutput = true,
                            RedirectStandardError = true,
                        }
                    )
                )
            )
            .GetAwaiter()
            .GetResult()
            .ExitCode == 0;

    private static string Program(string[] names, string debianPackage, string brewFormula)
    {
        lock (Gate)
        {
            if (Found() is null && MayInstall && !Succeeds("brew", "install", brewFormula))
            {
                string[] apt =
                [
                    .. Environment.IsPrivilegedProcess ? [] : (string[])["sudo", "-n"],
                    "env",
                    "DEBIAN_FRONTEND=noninteractive",
                    "apt-get",
                ];
                Succeeds([.. apt, "update"]);
                Succeeds([.. apt, "install", "-y", "--no-install-recommends", debianPackage]);
            }

            return Found()
                ?? throw new FileNotFoundException(
                    $"The tests need {names[0]}. Try: sudo apt-get install {debianPackage}"
                        + (MayInstall ? "" : ". Or let them install it: dotnet test -e EELRP_INSTALL=1")
                );
        }

        string Found() => names.Select(Find).FirstOrDefault(path => path is not null);
    }
}
