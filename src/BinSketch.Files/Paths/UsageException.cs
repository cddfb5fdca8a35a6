namespace BinSketch.Files.Paths;

/// <summary>Options that parse, but make no sense together. The message names the fix.</summary>
internal sealed class UsageException(Wording message) : Exception
{
    public Notice Notice { get; } = Notice.Of(NoticeCode.Usage, message);

    public override string Message => Notice.Message;

    /// <summary>Reads or checks options. What the engine refuses in them is then a fault of the command line.</summary>
    public static T Guard<T>(Func<T> check)
    {
        try
        {
            return check();
        }
        catch (BinSketchException error)
        {
            throw new UsageException(error.Notice);
        }
    }
}
