package dev.triptych.classes.operations;

import dev.triptych.classes.instances.ServiceObject;

/** A method that is to be an operation, with the class that offers it and the object that runs it. */
record OfferedMethod(ServiceObject object, ServiceClass owner, ServiceMethod method, ServiceClass.Offer offer) {}
