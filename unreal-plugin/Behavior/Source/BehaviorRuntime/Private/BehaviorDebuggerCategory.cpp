#include "BehaviorDebuggerCategory.h"

#if WITH_GAMEPLAY_DEBUGGER

#include "BehaviorAgentComponent.h"
#include "GameFramework/Actor.h"
#include "GameplayDebugger.h"

namespace
{
const TCHAR* const BehaviorCategoryName = TEXT("Behavior");

TSharedRef<FGameplayDebuggerCategory> MakeBehaviorCategory()
{
	return MakeShared<FBehaviorDebuggerCategory>();
}
}

void FBehaviorDebuggerCategory::Register()
{
	IGameplayDebugger& Debugger = IGameplayDebugger::Get();
	Debugger.RegisterCategory(BehaviorCategoryName,
	                          IGameplayDebugger::FOnGetCategory::CreateStatic(&MakeBehaviorCategory),
	                          EGameplayDebuggerCategoryState::EnabledInGameAndSimulate);
	Debugger.NotifyCategoriesChanged();
}

void FBehaviorDebuggerCategory::Unregister()
{
	if (IGameplayDebugger::IsAvailable())
	{
		IGameplayDebugger::Get().UnregisterCategory(BehaviorCategoryName);
		IGameplayDebugger::Get().NotifyCategoriesChanged();
	}
}

void FBehaviorDebuggerCategory::CollectData(APlayerController* OwnerPC, AActor* DebugActor)
{
	if (const UBehaviorAgentComponent* Agent =
	        DebugActor ? DebugActor->FindComponentByClass<UBehaviorAgentComponent>() : nullptr)
	{
		for (const FString& Line : Agent->Describe())
		{
			// The debugger would take braces for color tags.
			AddTextLine(Line.Replace(TEXT("{"), TEXT("(")).Replace(TEXT("}"), TEXT(")")));
		}
	}
}

#endif
