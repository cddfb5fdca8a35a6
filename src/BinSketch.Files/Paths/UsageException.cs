namespace BinSketch.Files.Paths;

/// <summary>Options that parse, but make no sense together. The message names the fix.</summary>
internal sealed class UsageException(Wording message) : Exception
{
    public Notice Notice { get; } = Notice.Of(NoticeCode.Usage, message);

    public override string Message => Notice.Message;
}
