% Diagnostica, con factores de certeza, qué les pasa a las plantas del huerto (in Spanish).
% Try: problema(P).
%
% Si duda, añada un grado de certeza a la respuesta: «sí 0.6». Después, `how` muestra los indicios a favor y en contra,
% y consejo(P, Consejo) dice qué hacer. Los factores son orientativos: no proceden de ningún ensayo.

:- use_module(library(expert)).
:- set_prolog_flag(language, es).

% Preguntas

:- askable(cultivo(C), "¿Qué cultivo es?", one_of(C, [tomate, patata, calabacín, pepino, judía])).
:- askable(hojas(S), "¿Qué se ve en las hojas?",
           any_of(S, [manchas_pardas, polvo_blanco, punteado_amarillo, bordes_enrollados, marchitez])).
:- askable(tiempo(T), "¿Qué tiempo ha hecho estos días?", one_of(T, [lluvioso, templado, seco_y_caluroso])).
:- askable(pelusa, "¿Hay una pelusa grisácea en el envés, bajo las manchas?").
:- askable(anillos, "¿Tienen las manchas anillos concéntricos, como una diana?").
:- askable(sale_al_frotar, "¿Se va el polvo al frotarlo con el dedo?").
:- askable(telarañas, "¿Hay telarañas muy finas en el envés?").
:- askable(colonias, "¿Hay colonias de insectos pequeños en los brotes?").
:- askable(hormigas, "¿Suben hormigas por los tallos?").
:- askable(tierra_seca, "¿Está seca la tierra a un palmo de profundidad?").
:- askable(vasos_pardos, "Al cortar un tallo, ¿se ve pardo por dentro?").

:- describe(cultivo(C), "el cultivo es de {C}").
:- describe(hojas(S), "las hojas presentan {S}").
:- describe(tiempo(T), "el tiempo ha sido {T}").
:- describe(pelusa, "hay pelusa grisácea en el envés").
:- describe(anillos, "las manchas tienen anillos concéntricos").
:- describe(sale_al_frotar, "el polvo se va al frotarlo").
:- describe(telarañas, "hay telarañas finas en el envés").
:- describe(colonias, "hay colonias de insectos en los brotes").
:- describe(hormigas, "suben hormigas por los tallos").
:- describe(tierra_seca, "la tierra está seca").
:- describe(vasos_pardos, "el tallo está pardo por dentro").

% Familias

:- describe(solanácea, "es una solanácea").
solanácea :- cultivo(tomate).
solanácea :- cultivo(patata).

:- describe(cucurbitácea, "es una cucurbitácea").
cucurbitácea :- cultivo(calabacín).
cucurbitácea :- cultivo(pepino).

% Indicios a favor y en contra

:- describe(problema(sed), "a la planta le falta agua").
:- describe(problema(P), "la planta tiene {P}").

manchas_y_lluvia   :: problema(mildiu) cf 0.6 :- hojas(manchas_pardas), tiempo(lluvioso).
envés_con_pelusa   :: problema(mildiu) cf 0.8 :- hojas(manchas_pardas), pelusa.
mancha_ajena       :: problema(mildiu) cf -0.5 :- hojas(manchas_pardas), anillos.
demasiado_seco     :: problema(mildiu) cf -0.6 :- hojas(manchas_pardas), tiempo(seco_y_caluroso).

solanácea_manchada :: problema(alternariosis) cf 0.4 :- hojas(manchas_pardas), solanácea.
diana              :: problema(alternariosis) cf 0.8 :- hojas(manchas_pardas), anillos.
pelusa_ajena       :: problema(alternariosis) cf -0.4 :- hojas(manchas_pardas), pelusa.

polvo              :: problema(oídio) cf 0.6 :- hojas(polvo_blanco).
polvo_superficial  :: problema(oídio) cf 0.7 :- hojas(polvo_blanco), sale_al_frotar.
cultivo_propenso   :: problema(oídio) cf 0.4 :- hojas(polvo_blanco), cucurbitácea.
dibujo_de_la_hoja  :: problema(oídio) cf -0.8 :- hojas(polvo_blanco), \+ sale_al_frotar.

punteado           :: problema(araña_roja) cf 0.5 :- hojas(punteado_amarillo).
seda               :: problema(araña_roja) cf 0.9 :- hojas(punteado_amarillo), telarañas.
calor_seco         :: problema(araña_roja) cf 0.4 :- hojas(punteado_amarillo), tiempo(seco_y_caluroso).
demasiada_lluvia   :: problema(araña_roja) cf -0.5 :- hojas(punteado_amarillo), tiempo(lluvioso).

brotes_invadidos   :: problema(pulgón) cf 0.9 :- hojas(bordes_enrollados), colonias.
melaza             :: problema(pulgón) cf 0.5 :- hojas(bordes_enrollados), hormigas.
brotes_limpios     :: problema(pulgón) cf -0.4 :- hojas(bordes_enrollados), \+ colonias.

suelo_seco         :: problema(sed) cf 0.8 :- hojas(marchitez), tierra_seca.
bochorno           :: problema(sed) cf 0.4 :- hojas(marchitez), tiempo(seco_y_caluroso).
suelo_húmedo       :: problema(sed) cf -0.7 :- hojas(marchitez), \+ tierra_seca.

marchita_con_agua  :: problema(fusariosis) cf 0.4 :- hojas(marchitez), \+ tierra_seca.
vasos_dañados      :: problema(fusariosis) cf 0.8 :- hojas(marchitez), vasos_pardos.
vasos_sanos        :: problema(fusariosis) cf -0.6 :- hojas(marchitez), \+ vasos_pardos.

% Qué hacer

:- describe(consejo(_, Consejo), "conviene {Consejo}").
consejo(Problema, Consejo) :- problema(Problema), remedio(Problema, Consejo).

:- describe(remedio(Problema, _), "ese es el remedio habitual en caso de {Problema}").
remedio(mildiu, "retirar las hojas enfermas y regar sin mojar la planta").
remedio(alternariosis, "quitar las hojas bajas y acolchar el suelo").
remedio(oídio, "aclarar el follaje para que corra el aire").
remedio(araña_roja, "rociar con agua el envés de las hojas").
remedio(pulgón, "lavar los brotes con jabón potásico").
remedio(sed, "regar a fondo al amanecer").
remedio(fusariosis, "arrancar la planta y rotar el cultivo").

:- interview(problema(_), "¿Qué le pasa a la planta?").
