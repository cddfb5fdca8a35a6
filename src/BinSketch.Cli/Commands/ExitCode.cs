namespace BinSketch.Cli.Commands;

/// <summary>The tool's exit codes. Scripts rely on them, so they must not change.</summary>
internal static class ExitCode
{
    public const int Done = 0;

    /// <summary>The service refused the work, or a file could not be read or written.</summary>
    public const int Failed = 1;

    /// <summary>The command line is wrong, and nothing was sent.</summary>
    public const int Usage = 2;

    /// <summary>No service answered, or it cannot do the work now.</summary>
    public const int Unavailable = 3;

    public const int Interrupted = 130;
}
