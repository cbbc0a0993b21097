using System;
using System.Reflection;
using NUnit.Framework;

/// <summary>Runs the tests where there is no JIT, which NUnit's own runner needs.</summary>
static class AotRunner
{
    static int Main()
    {
        int run = 0, failed = 0;
        foreach (Type fixture in typeof(AotRunner).Assembly.GetTypes())
        {
            foreach (MethodInfo test in Array.FindAll(fixture.GetMethods(), it => it.IsDefined(typeof(TestAttribute))))
            {
                run++;
                var instance = (RuntimeTest)Activator.CreateInstance(fixture);
                try
                {
                    test.Invoke(instance, null);
                    instance.TearDown();
                }
                catch (Exception exception)
                {
                    failed++;
                    Console.WriteLine($"{fixture.Name}.{test.Name}: {exception}");
                }
            }
        }
        Console.WriteLine($"Tests run with no JIT: {run}, failures: {failed}");
        return run > 0 && failed == 0 ? 0 : 1;
    }
}
