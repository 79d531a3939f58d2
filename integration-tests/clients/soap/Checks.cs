using System;

// What the two C# clients share.
static class Checks
{
    public static void Check(string label, object actual, object expected)
    {
        if (!Equals(actual, expected))
            throw new Exception($"{label}: expected {expected}, got {actual}");
        Console.WriteLine("ok " + label);
    }

    public static T Fails<T>(Action call) where T : Exception
    {
        try { call(); }
        catch (T failure) { return failure; }
        throw new Exception("expected " + typeof(T).Name);
    }
}
