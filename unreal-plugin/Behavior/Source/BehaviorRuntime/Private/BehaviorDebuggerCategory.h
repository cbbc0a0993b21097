#pragma once

#include "CoreMinimal.h"

#if WITH_GAMEPLAY_DEBUGGER

#include "GameplayDebuggerCategory.h"

/** Shows what the selected actor's agent is doing, and its variables. */
class FBehaviorDebuggerCategory : public FGameplayDebuggerCategory
{
public:
	static void Register();
	static void Unregister();

	virtual void CollectData(APlayerController* OwnerPC, AActor* DebugActor) override;
};

#endif
