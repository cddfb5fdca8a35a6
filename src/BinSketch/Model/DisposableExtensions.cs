namespace BinSketch.Model;

internal static class DisposableExtensions
{
    /// <summary>Makes a result that takes over a resource. If that throws, the resource is disposed.</summary>
    public static T DisposeOnError<T>(this IDisposable resource, Func<T> make)
    {
        try
        {
            return make();
        }
        catch
        {
            resource.Dispose();
            throw;
        }
    }
}
